/** The one model of a trace, for the checker and the explorer, with its text and its page. */
@NullMarked
package io.bchan.checker.internal;

import org.jspecify.annotations.NullMarked;
