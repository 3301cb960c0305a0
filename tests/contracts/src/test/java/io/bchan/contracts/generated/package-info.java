/** Calls that a tool or a seed makes up: jqwik properties, Lincheck and the soak run. */
package io.bchan.contracts.generated;
