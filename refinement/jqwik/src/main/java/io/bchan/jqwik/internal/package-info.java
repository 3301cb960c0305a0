/** What jqwik finds through its service loader. Not exported. */
@NullMarked
package io.bchan.jqwik.internal;

import org.jspecify.annotations.NullMarked;
