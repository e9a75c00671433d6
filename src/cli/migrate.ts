#!/usr/bin/env node
import { launch } from './launcher.js'

// This file is built as CommonJS, which Node starts faster than a module.
launch(__dirname, require)
