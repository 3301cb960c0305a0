/** How a select chooses among its clauses, starting at {@link Selection}. */
@NullMarked
package io.bchan.channel.internal.select;

import org.jspecify.annotations.NullMarked;
