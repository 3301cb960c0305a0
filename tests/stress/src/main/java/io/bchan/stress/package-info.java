/**
 * jcstress tests of the shipped classes and of users' own, and the command that runs and judges
 * them.
 */
@NullMarked
package io.bchan.stress;

import org.jspecify.annotations.NullMarked;
