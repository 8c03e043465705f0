// What the server sends and takes. Each type is that of the same name in the Go
// packages beside this folder, which say what the fields mean.

/** @typedef {{from: number, to: number}} Range */
/** @typedef {[x: number, membership: number][]} Outline */
/** @typedef {{Text: string, Details?: Account[]}} Account */
/** @typedef {{name: string, summary: string}} Program */

// Package session.

/** @typedef {"idle" | "running" | "asking" | "ended"} Activity */
/** @typedef {{version: number, snapshot: number, entry: number}} Cursor */
/** @typedef {{taken: boolean, depth: number}} Receipt */
/** @typedef {{accounts: Account[], source: string, place: string}} Explanation */
/** @typedef {{line: number, before: string, fault: string, after: string}} Excerpt */

/**
 * @typedef {object} State
 * @property {number} version
 * @property {Activity} activity
 * @property {string} program
 * @property {Problem[]} problems
 * @property {number} revision
 * @property {number} snapshot
 * @property {Snapshot | null} panels
 * @property {Tail} console
 */

/**
 * @typedef {object} Problem
 * @property {string} place
 * @property {string} id
 * @property {string} message
 * @property {string} hint
 * @property {boolean} warning
 * @property {Excerpt | null} excerpt
 */

// Package console.

/** @typedef {{kind: "command" | "answer" | "output" | "error" | "warning" | "note", text: string}} Entry */
/** @typedef {{first: number, from: number, entries: Entry[]}} Tail */

// Package panels.

/** @typedef {"" | "new" | "changed" | "gone" | "fired"} Change */
/** @typedef {{filter: string, page: number}} Window */
/** @typedef {{facts: Window, agenda: Window, rules: Window, instances: Window}} Windows */
/** @typedef {{range: Range, outline: Outline, number: number | null, units: string}} FuzzySet */
/** @typedef {{index: number, text: string, certainty: number, sets?: FuzzySet[], change: Change}} Fact */
/** @typedef {{text: string, change: Change}} Instance */

/**
 * @typedef {object} Activation
 * @property {string} module
 * @property {string} rule
 * @property {number} salience
 * @property {string} basis
 * @property {boolean} inFocus
 * @property {Change} change
 */

/**
 * @typedef {object} Rule
 * @property {string} module
 * @property {string} name
 * @property {string} comment
 * @property {boolean} breakpoint
 * @property {number} firings
 * @property {Change} change
 */

/**
 * @template Item
 * @typedef {object} List
 * @property {Window} window
 * @property {Item[]} rows
 * @property {number} total
 * @property {number} pages
 * @property {number} unlisted
 * @property {Partial<Record<Change, number>>} changes
 */

/**
 * @typedef {object} Snapshot
 * @property {List<Fact>} facts
 * @property {List<Activation>} agenda
 * @property {List<Rule>} rules
 * @property {List<Instance>} instances
 * @property {string} agendaFault
 * @property {string[]} focus
 * @property {boolean} focusChanged
 * @property {number} firings
 * @property {Activation | null} lastFired
 */

// Package viewer.

/** @typedef {"" | "whole" | "reasoning"} Scope */
/** @typedef {{given: boolean, value: string, certainty: number}} Setting */
/** @typedef {Record<string, Setting>} Settings */
/** @typedef {{name: string, colour: number, outline: Outline}} Term */
/** @typedef {{units: string, range: Range, terms: Term[]}} Variable */
/** @typedef {{number: number | null, outline?: Outline, degrees?: number[]}} Reading */
/** @typedef {Term & {variable: string, filled?: Outline, degree: number, reading: Reading | null}} Test */
/** @typedef {Term & {variable: string, filled?: Outline, number: number | null, certainty: number}} Conclusion */
/** @typedef {{text: string, certainty: number}} ConcludedFact */
/** @typedef {{scope: Scope, settings: Settings, rows: number, foldedRows: number}} ViewRequest */
/** @typedef {{scope: Scope, settings: Settings, output: string, x: string, y: string}} SurfaceRequest */
/** @typedef {{fault: string, rows: (number | null)[][], range: Range, ofCertainty: boolean}} Surface */

/**
 * @typedef {object} Input
 * @property {string} name
 * @property {string} variable
 * @property {Range | null} range
 * @property {boolean} whole
 * @property {string[]} [choices]
 * @property {string} fact
 * @property {Setting} first
 */

/**
 * @typedef {object} Model
 * @property {number} revision
 * @property {Scope} scope
 * @property {string} reason
 * @property {string[]} [setAside]
 * @property {boolean} divisible
 * @property {Input[]} inputs
 * @property {Record<string, Variable>} variables
 * @property {string[]} tested
 * @property {string[]} concluded
 * @property {string[]} outputs
 */

/**
 * @typedef {object} Row
 * @property {string} rule
 * @property {boolean} fired
 * @property {Test[]} [tests]
 * @property {string[]} [others]
 * @property {string} sentence
 * @property {number | null} strength
 * @property {string} formula
 * @property {Conclusion[]} [conclusions]
 * @property {ConcludedFact[]} [facts]
 * @property {string[]} [certainties]
 * @property {string} obstacle
 */

/**
 * @typedef {object} Result
 * @property {string} variable
 * @property {Range} range
 * @property {number | null} number
 * @property {number} certainty
 * @property {Account[]} [why]
 * @property {Outline} [outline]
 * @property {Term[]} [parts]
 * @property {number} height
 * @property {string} aggregation
 * @property {string} defuzzifier
 * @property {string} fact
 * @property {string} working
 */

/**
 * @typedef {object} Finding
 * @property {string} template
 * @property {ConcludedFact[]} [facts]
 * @property {number} count
 * @property {Account[]} [why]
 * @property {number | null} number
 */

/**
 * @typedef {object} View
 * @property {number} revision
 * @property {string} fault
 * @property {string[]} [missing]
 * @property {Record<string, Reading | undefined>} readings
 * @property {number} rules
 * @property {number} rulesFired
 * @property {Row[]} rows
 * @property {number} active
 * @property {Row[]} folded
 * @property {number} faint
 * @property {number} silent
 * @property {number} traceless
 * @property {Result[]} results
 * @property {Finding[]} findings
 */

export {};
