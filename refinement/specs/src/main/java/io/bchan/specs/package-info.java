/** The algorithms of the TLA+ Hyperbook's chapters 7 and 8, and the shipped ones, as specs. */
@NullMarked
package io.bchan.specs;

import org.jspecify.annotations.NullMarked;
