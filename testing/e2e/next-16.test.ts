import { testNext } from './suites/next'

testNext({
  bundlers: { Turbopack: ['--turbopack'], webpack: ['--webpack'] },
  reactCompiler: [false, true],
  providesOnServer: true,
})
