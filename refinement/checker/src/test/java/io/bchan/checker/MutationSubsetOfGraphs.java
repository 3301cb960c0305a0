package io.bchan.checker;

import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.statistics.StatisticsReport;

/** What the pit profile runs for each mutant: the same properties, on fewer graphs. */
@PropertyDefaults(tries = 300)
@StatisticsReport(onFailureOnly = true)
class MutationSubsetOfGraphs extends NaiveReferenceTest {}
