/** Making, checking, mapping and locking the files that processes share. */
@NullMarked
package io.bchan.interprocess.internal.file;

import org.jspecify.annotations.NullMarked;
