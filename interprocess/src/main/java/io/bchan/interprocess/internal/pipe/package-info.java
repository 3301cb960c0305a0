/** The command {@code bchan pipe}. */
@NullMarked
package io.bchan.interprocess.internal.pipe;

import org.jspecify.annotations.NullMarked;
