/** The searches, and the replay that confirms and describes what they find. */
@NullMarked
package io.bchan.explorer.internal.search;

import org.jspecify.annotations.NullMarked;
