/** Lamport's bakery algorithm in a file. */
@NullMarked
package io.bchan.interprocess.internal.lock;

import org.jspecify.annotations.NullMarked;
