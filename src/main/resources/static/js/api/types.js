/** The parts of the API's answers that these pages read. The OpenAPI file is the full account. */

/**
 * @typedef {{ role: "admin" | "annotator" | "viewer" | "editor", study: string | null, monitor?: string, name: string | null }} Caller
 * @typedef {{ id: string, token?: string, role: string, study?: string, monitor?: string, name?: string, createdAt: string, expiresAt?: string | null }} Token
 * @typedef {{ field?: string, row?: number, column?: string, value?: string, message: string }} Fault
 * @typedef {{ setting: string, choices: string[] }} Remedy
 * @typedef {{ code: string, message: string, cause?: string, remedy?: Remedy }} Warning
 */

/**
 * @typedef {{ name: string, type: "number" | "text", missing: number, values?: string[], min?: number, max?: number }} Column
 * @typedef {{ id: string, idColumn: string, idColumns?: string[], size: number, columns: Column[] }} Pool
 * @typedef {{ entry: string, kind: "study" | "pool" | "monitor", id: string, deletedAt: string, expiresAt: string }} TrashEntry
 * @typedef {Record<string, unknown>} ItemData
 * @typedef {{ id: string, data: ItemData }} Item
 */

/**
 * @typedef {object} Judge
 * @property {string} name
 * @property {string} column
 * @property {string} url
 * @property {string} model
 * @property {LabelScale} label
 * @property {"running" | "paused" | "complete" | "failed"} state
 * @property {number} done
 * @property {number} failed
 * @property {number} total
 * @property {number} tokens
 * @property {number | null} tokenCap
 * @property {string | null} reason
 * @property {string | null} waitingUntil
 * @property {{ itemId: string, reason: string }[]} failures
 * @typedef {object} JudgeTrial
 * @property {{ itemId: string, prompt: string, answer: string | null, cell: string | null, failure: string | null }[]} items
 * @property {number} total
 * @property {number} expectedTokens
 * @property {number} expectedPromptTokens
 * @property {number} expectedAnswerTokens
 */

/**
 * @typedef {"number" | "binary" | "ordinal" | "category"} LabelType
 * @typedef {object} LabelScale
 * @property {LabelType} type
 * @property {number | null} [min]
 * @property {number | null} [max]
 * @property {string[] | null} [values]
 * @property {number[] | null} [scores]
 * @typedef {{ name: string, kind: string, required: boolean, description: string, choices: string[] }} Parameter
 * @typedef {object} StatisticType
 * @property {string} type
 * @property {string} question
 * @property {string} description
 * @property {LabelType[]} labelTypes
 * @property {Parameter[]} parameters
 * @typedef {object} Statistic
 * @property {string} type
 * @property {string} name
 * @property {string | null} [column]
 * @property {string | null} [otherColumn]
 * @property {string | null} [positive]
 * @property {string | null} [expression]
 * @property {string[] | null} [groups]
 * @property {string[] | null} [columns]
 * @property {string | null} [outcomeColumn]
 * @property {number | null} [probability]
 * @property {string | null} [by]
 * @property {string | null} [question]
 * @property {string | null} [over]
 * @property {number | null} [threshold]
 * @property {number | null} [recall]
 * @typedef {object} Question
 * @property {string} name
 * @property {LabelScale} label
 * @property {string | null} [predictionColumn]
 * @property {string | null} [knownLabelColumn]
 * @property {string[]} [classProbabilityColumns]
 * @property {string | null} [instructions]
 */

/**
 * @typedef {"preparing" | "collecting" | "paused" | "complete" | "stopped" | "failed"} StudyState
 * @typedef {object} Study
 * @property {string} id
 * @property {string} pool
 * @property {number} poolSize
 * @property {number} budget
 * @property {number} firstBudget
 * @property {number} seed
 * @property {StudyState} state
 * @property {LabelScale} label
 * @property {string | null} predictionColumn
 * @property {string | null} knownLabelColumn
 * @property {{ labelColumn: string } | null} priorSample
 * @property {string | null} weightColumn
 * @property {string | null} clusterColumn
 * @property {Question[] | null} [questions]
 * @property {Statistic[]} statistics
 * @property {{ type: string, featureColumns: string[] }} policy
 * @property {{ width: number | null, excludes: number | null } | null} stop
 * @property {string | null} instructions
 * @property {string[]} displayColumns
 * @property {{ at: string, change: string }[]} amendments
 * @property {number} labelsPerItem
 * @property {LinkStatus[]} links
 * @property {{ pool: string } | null} history
 * @property {string[]} classProbabilityColumns
 * @property {boolean | null} remoteMedia
 * @property {Sides | null} sides
 * @property {Warning[]} [warnings]
 * @property {string | null} [description]
 * @property {string | null} [monitor]
 * @property {string | null} [createdBy]
 * @property {number | null} [maxCost]
 * @property {string | null} [reviews]
 * @property {string} createdAt
 * @typedef {object} Status
 * @property {StudyState} state
 * @property {number} budget
 * @property {number} round
 * @property {number} drawn
 * @property {number} issued
 * @property {number} labelled
 * @property {number} skipped
 * @property {number} pending
 * @property {number} poolSize
 * @property {number | null} [newItems]
 * @property {number} [spent]
 * @property {number} [maxCost]
 * @property {{ done: number, total: number }} [embedding]
 * @property {string | null} stopReason
 * @property {string | null} error
 * @typedef {{ round: number, size: number, labelled: number, skipped: number, pending: number }} RoundProgress
 * @typedef {{ round: number, learner: string, minProbability: number, maxProbability: number, warnings: Warning[] }} RoundPolicy
 * @typedef {{ round: number, probability: number, label: number, prediction: number | null }} SampleItem
 * @typedef {object} LinkStatus
 * @property {string} platform
 * @property {string} state
 * @property {number} pushed
 * @property {number} received
 * @property {string | null} lastSyncAt
 * @property {string | null} lastError
 */

/**
 * @typedef {{ lower: number, upper: number, level: number, method: string }} Interval
 * @typedef {{ value: number | null, interval: Interval | null }} Finding
 * @typedef {{ value: number | null, standardError: number | null }} Baseline
 * @typedef {{ best: number, worst: number }} Rank
 * @typedef {Finding & { group: string, labels: number, rank?: Rank | null, warnings: Warning[] }} Group
 * @typedef {Finding & { column: string, rank?: Rank | null, test?: { pValue: number | null } | null }} Coefficient
 * @typedef {object} Estimate
 * @property {string} statistic
 * @property {"population" | "pool"} scope
 * @property {number | null} value
 * @property {Interval | null} interval
 * @property {number} labels
 * @property {number} pending
 * @property {number} skipped
 * @property {number | null} [uniformLabels]
 * @property {{ classical: Baseline, predictionsOnly: Baseline }} comparison
 * @property {{ lower: number, upper: number } | null} skipRange
 * @property {{ spent: number, uniformCost: number | null } | null} [money]
 * @property {ReviewFindings | null} [review]
 * @property {Group[] | null} groups
 * @property {Coefficient[] | null} coefficients
 * @property {{ name: string, from: number, items: number, meanScore: number | null }[] | null} [bands]
 * @property {(Finding & { groups: string[], labels: number }) | null} [difference]
 * @property {{ pValue: number | null } | null} [test]
 * @property {Warning[]} warnings
 * @typedef {{ predictionsOnly: number | null, points: (Finding & { labels: number, labelsAlone: Baseline })[] }} Trajectory
 * @typedef {object} ReviewFindings
 * @property {string} study
 * @property {number | null} firstValue
 * @property {number | null} agreement
 * @property {{ first: string, reviewer: string, items: number, share: number }[]} disagreements
 * @property {number | null} firstLabelWorth
 * @property {"first_study" | "reviewer" | null} spendNextOn
 * @typedef {object} Plan
 * @property {string | null} coefficient
 * @property {number} labels
 * @property {number | null} width
 * @property {{ budget: number, width: number | null, uniformWidth: number | null, maxCost?: number | null }[]} curve
 * @property {{ reachable: boolean, budget: number | null, uniformBudget: number | null, maxCost?: number | null, uniformCost?: number | null } | null} target
 * @property {Warning[]} warnings
 */

/**
 * @typedef {{ itemId: string, data: ItemData }} Query
 * @typedef {{ queries: Query[], reason: string | null }} Claim
 * @typedef {{ first: string[], second: string[], mirror: Record<string, string> }} Sides
 * @typedef {object} Task
 * @property {string | null} instructions
 * @property {LabelScale} label
 * @property {Question[] | null} [questions]
 * @property {string[]} displayColumns
 * @property {boolean | null} [remoteMedia]
 * @property {Sides | null} [sides]
 * @property {number} budget
 * @property {number} answered
 * @property {number | null} [answeredByYou]
 * @typedef {object} Annotator
 * @property {string | null} annotator
 * @property {number} labels
 * @property {number} skips
 * @property {number | null} secondsPerAnswer
 * @property {number | null} disagreement
 * @property {number | null} fromModel
 * @property {number} withdrawn
 * @typedef {{ annotator: string | null, items: number, since: string, until: string }} LeaseHolder
 * @typedef {object} AnnotatorReport
 * @property {Annotator[]} items
 * @property {{ alpha: number | null, sharedItems: number }} agreement
 * @property {LeaseHolder[]} leases
 * @typedef {object} LoggedAnswer
 * @property {string} kind
 * @property {string | null} annotator
 * @property {string | number | null} value
 * @property {Record<string, string | number | null>} [values]
 * @property {string | null} note
 * @property {string | null} reason
 * @property {boolean | null} swapped
 * @property {string} receivedAt
 * @typedef {object} LabelledItem
 * @property {string} itemId
 * @property {ItemData} data
 * @property {string | number | null} value
 * @property {Record<string, string | number | null>} [values]
 * @property {number} needed
 * @property {LoggedAnswer[]} answers
 * @property {LoggedAnswer | null} overrule
 * @property {LoggedAnswer[]} history
 */

/**
 * @typedef {object} Backtest
 * @property {string} id
 * @property {"running" | "complete" | "cancelled" | "failed"} state
 * @property {number} progress
 * @property {string} pool
 * @property {string} labelColumn
 * @property {string} statistic
 * @property {number[]} budgets
 * @property {number} trials
 * @property {number} level
 * @property {number} seed
 * @property {{ name: string }[]} methods
 * @property {number | null} truth
 * @property {Record<string, number> | null} trueCoefficients
 * @property {BacktestResult[]} results
 * @property {string | null} error
 * @property {string} createdAt
 * @typedef {object} BacktestResult
 * @property {string} method
 * @property {number} budget
 * @property {number} coverage
 * @property {number | null} simultaneousCoverage
 * @property {number | null} widthGain
 * @property {number | null} meanLabels
 * @property {number | null} bias
 * @property {number | null} rmse
 * @property {number | null} meanWidth
 * @property {number | null} gain
 * @property {number | null} gainError
 * @property {number} withoutInterval
 * @property {number | null} warned
 */

/**
 * @typedef {{ name: string, above?: number | null, below?: number | null, statistic?: string | null, falseAlarmEvery?: number | null }} AlarmRule
 * @typedef {AlarmRule & { state: "quiet" | "raised", batch: string | null, batches: number, warnings: Warning[] }} Alarm
 * @typedef {object} Monitor
 * @property {string} id
 * @property {number} budget
 * @property {{ instructions?: string | null, statistics: { type: string, name?: string | null }[] }} study
 * @property {{ url: string } | null} [judge]
 * @property {AlarmRule[]} alarms
 * @property {number} batches
 * @property {string | null} openStudy
 * @property {string[]} raised
 * @property {string | null} description
 * @property {string} createdBy
 * @property {string} createdAt
 * @typedef {Finding & { name: string, change: Finding | null }} TrendPart
 * @typedef {object} TrendDetails
 * @property {string} study
 * @property {StudyState} state
 * @property {number} budget
 * @property {number} labels
 * @property {number | null} predictionsOnly
 * @property {boolean} redefined
 * @property {TrendPart[] | null} groups
 * @property {TrendPart[] | null} coefficients
 * @property {Warning[]} warnings
 * @typedef {TrendPart & TrendDetails} TrendPoint
 */

export {};
