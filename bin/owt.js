#!/usr/bin/env node
import "../packages/cli/dist/owt.js";
