/** jcstress tests of the shipped classes, and the command that runs and judges them. */
@NullMarked
package io.bchan.stress;

import org.jspecify.annotations.NullMarked;
