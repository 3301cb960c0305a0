/**
 * Tests compiled queues, locks and other concurrent classes by trying the thread schedules of a
 * small scenario, and the stale values that Java's memory model lets a read return.
 *
 * <p>Describe what the threads do with a {@link io.bchan.explorer.Scenario}, give it to an {@link
 * io.bchan.explorer.Explorer}, and read the {@link io.bchan.explorer.Verdict}. Or let the explorer
 * make up the scenarios, with a {@link io.bchan.explorer.Survey} of a queue or a lock, or an {@link
 * io.bchan.explorer.ObjectSurvey} of any class.
 */
@NullMarked
package io.bchan.explorer;

import org.jspecify.annotations.NullMarked;
