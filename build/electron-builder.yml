# The installers. `npm run dist` makes those of the system that it runs on: see docs/desktop.md.
appId: org.vigia.Vigia
productName: Vigia
artifactName: vigia-${version}-${os}-${arch}.${ext}
extraMetadata:
  productName: Vigia
  desktopName: org.vigia.Vigia.desktop
directories:
  buildResources: build
  output: dist
publish: null

files:
  - out/**
  - build/icons/256x256.png
  - build/tray/**
  - LICENSE
  # Electron has its own Node.
  - '!**/node_modules/node{,-bin-*,-linux-*,-darwin-*,-win-*}{,/**}'
  - '!**/node_modules/better-sqlite3/{build,deps,src}{,/**}'

# Everything stays unpacked. Worker threads load ES modules and native modules, and so do it just as under plain Node.
asar: false
# better-sqlite3 and koffi ship Node-API binaries, which Electron loads as they are.
npmRebuild: false

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true

linux:
  target: [AppImage, deb]
  icon: build/icons
  category: AudioVideo
  executableName: vigia-desktop
  syncDesktopName: true
  maintainer: Vigia
  vendor: Vigia
  synopsis: Transport stream monitor
appImage:
  # Left out, this would be --no-sandbox.
  executableArgs: []

win:
  target: nsis
  icon: build/icons/512x512.png
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
  # History is in there.
  deleteAppDataOnUninstall: false
  installerLanguages: [en_US, pt_BR, es_ES]

mac:
  target: dmg
  icon: build/icon-mac.png
  category: public.app-category.video
  extendInfo:
    NSLocalNetworkUsageDescription: Vigia receives the streams that it monitors from the local network.
