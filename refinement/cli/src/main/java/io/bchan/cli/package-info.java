/** The check and verify commands. */
@NullMarked
package io.bchan.cli;

import org.jspecify.annotations.NullMarked;
