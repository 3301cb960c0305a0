/** Specs and refinement mappings, the search that checks them, and the traces that it shows. */
@NullMarked
package io.bchan.checker;

import org.jspecify.annotations.NullMarked;
