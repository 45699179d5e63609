import { testEachFault } from './support/faults.ts'

testEachFault('isdb-tb')
