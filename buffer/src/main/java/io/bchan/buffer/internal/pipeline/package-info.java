/** The threads and stages of a pipeline, starting at {@link PipelineRun}. */
@NullMarked
package io.bchan.buffer.internal.pipeline;

import org.jspecify.annotations.NullMarked;
