/** The memory model: histories of writes, happens-before, races and monitors. */
@NullMarked
package io.bchan.explorer.internal.memory;

import org.jspecify.annotations.NullMarked;
