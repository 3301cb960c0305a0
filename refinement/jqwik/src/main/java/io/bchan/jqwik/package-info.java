/**
 * Generated schedules and scenarios for jqwik's property tests, which sample designs and classes
 * that are too large to search completely.
 *
 * <p>To test a spec, take a {@link io.bchan.jqwik.Schedule} as a parameter of the property. To test
 * a compiled queue or lock, use {@link io.bchan.jqwik.Scenarios}.
 */
@NullMarked
package io.bchan.jqwik;

import org.jspecify.annotations.NullMarked;
