package io.bchan.explorer.internal.search;

import org.jspecify.annotations.Nullable;

/** A request to take steps from a node. {@code before} is the same thread's step that led here. */
record Task(Graph.Node node, int threads, @Nullable Task before, int run, long place) {}
