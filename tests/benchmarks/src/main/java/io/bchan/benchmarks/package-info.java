/**
 * The runner behind {@code bin/bchan bench}. The {@code Catalogue} lists the rows, a {@code
 * Schedule} orders their forks, and the {@code Results} become tables and a chart.
 */
@NullMarked
package io.bchan.benchmarks;

import org.jspecify.annotations.NullMarked;
