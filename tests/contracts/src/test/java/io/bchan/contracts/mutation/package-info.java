/** The quick part of the contracts, which the pit profile runs for each mutant. */
package io.bchan.contracts.mutation;
