#!/usr/bin/env node
import { join } from 'node:path'
import { launch } from './launcher.js'

// This file is built as CommonJS, which Node starts faster than a module.
launch(join(__dirname, 'bundle.cjs'), require)
