/** Calls that are cut short by a full heap or an overflowing stack. */
package io.bchan.contracts.exhaustion;
