/** What a queue or a lock may answer, with calls ordered by happens-before. */
@NullMarked
package io.bchan.explorer.internal.judge;

import org.jspecify.annotations.NullMarked;
