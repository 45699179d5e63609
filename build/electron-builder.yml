# The installers. `npm run dist` makes those of the system that it runs on: see docs/desktop.md.
appId: org.vigia.Vigia
productName: Vigia
artifactName: vigia-${version}-${os}-${arch}.${ext}
extraMetadata:
  productName: Vigia
  desktopName: org.vigia.Vigia.desktop
  # A deb must name a home page. Vigia has none, so this is the manual that it installs.
  homepage: file:///opt/Vigia/resources/app/docs/
directories:
  buildResources: build
  output: dist
publish: null
toolsets:
  # Its runtime is static. The default one needs libfuse2, which Ubuntu 24.04 lacks.
  appimage: 1.0.3

files:
  - out/**
  - build/icons/256x256.png
  - build/tray/**
  - docs/**
  - LICENSE
  # Electron has its own Node.
  - '!**/node_modules/node{,-bin-*,-linux-*,-darwin-*,-win-*}{,/**}'
  - '!**/node_modules/better-sqlite3/{build,deps,src}{,/**}'

# Everything stays unpacked. Worker threads load ES modules and native modules, and so do it just as under plain Node.
asar: false
# better-sqlite3 and koffi ship Node-API binaries, which Electron loads as they are.
npmRebuild: false

electronFuses:
  # The `vigia` command runs this way, and so needs no display and can run as root.
  runAsNode: true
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
  extraResources: [{ from: build/bin/vigia, to: bin/vigia }]
deb:
  fpm: [build/deb/vigia=/usr/bin/vigia]

win:
  target: nsis
  icon: build/icons/512x512.png
  extraResources: [{ from: build/bin/vigia.cmd, to: bin/vigia.cmd }]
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
  extraResources: [{ from: build/bin/vigia, to: bin/vigia }]
  extendInfo:
    NSLocalNetworkUsageDescription: Vigia receives the streams that it monitors from the local network.
