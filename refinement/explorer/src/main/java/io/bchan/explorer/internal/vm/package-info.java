/** The interpreter, whose threads can be stopped, saved and resumed at any shared access. */
@NullMarked
package io.bchan.explorer.internal.vm;

import org.jspecify.annotations.NullMarked;
