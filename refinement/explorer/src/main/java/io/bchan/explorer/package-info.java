/**
 * Checks compiled queues, locks and other concurrent classes under every schedule and every value
 * that Java's access modes let a read return.
 *
 * <p>Describe what the threads do with a {@link io.bchan.explorer.Scenario}, hand it to an {@link
 * io.bchan.explorer.Explorer}, and read the {@link io.bchan.explorer.Verdict}.
 */
@NullMarked
package io.bchan.explorer;

import org.jspecify.annotations.NullMarked;
