import { testEachFault } from './support/faults.ts'

testEachFault('dvb')
