import { testNext } from './suites/next'

testNext({
  packages: ['next@15.5.31'],
  bundlers: { Turbopack: ['--turbopack'], webpack: [] },
  reactCompiler: [false],
  providesOnServer: false,
})
