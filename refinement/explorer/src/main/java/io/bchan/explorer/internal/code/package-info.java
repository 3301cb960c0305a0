/** Reads class files with ASM, and turns them into instructions for the interpreter. */
@NullMarked
package io.bchan.explorer.internal.code;

import org.jspecify.annotations.NullMarked;
