/** Code to copy: a file streamed between two threads, and a worker pool. */
@NullMarked
package io.bchan.examples;

import org.jspecify.annotations.NullMarked;
