/**
 * A channel and a lock that several processes share through a file. Any of the processes may be
 * killed at any moment, and the others go on.
 *
 * <p>{@link io.bchan.interprocess.MappedChannel} passes messages, which a {@link
 * io.bchan.interprocess.Codec} turns into bytes and back. {@link
 * io.bchan.interprocess.FileBakeryLock} lets one process at a time use a shared resource.
 *
 * @since 0.2.0
 */
@NullMarked
package io.bchan.interprocess;

import org.jspecify.annotations.NullMarked;
