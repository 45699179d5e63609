import '@fontsource-variable/inter'
import '@fontsource-variable/jetbrains-mono'
import 'uplot/dist/uPlot.min.css'
import './styles/theme.css'
import './styles/base.css'
import './styles/controls.css'
import { mount } from 'svelte'
import App from './App.svelte'
import { sounder } from './state/sounder.svelte.ts'

globalThis.vigiaSignOfLife = () => sounder.signOfLife
mount(App, { target: document.body })
