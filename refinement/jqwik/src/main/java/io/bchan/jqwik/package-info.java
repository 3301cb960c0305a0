/** What property tests call: generated schedules that shrink and replay. */
@NullMarked
package io.bchan.jqwik;

import org.jspecify.annotations.NullMarked;
