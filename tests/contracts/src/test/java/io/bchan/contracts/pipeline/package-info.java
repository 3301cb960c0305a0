/** Pipelines: their order, their bounds, and how they stop. */
package io.bchan.contracts.pipeline;
