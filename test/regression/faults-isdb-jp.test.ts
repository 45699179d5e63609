import { testEachFault } from './support/faults.ts'

testEachFault('isdb-jp')
