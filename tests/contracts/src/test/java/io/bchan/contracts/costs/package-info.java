/** The memory and processor time that channels and locks take. */
package io.bchan.contracts.costs;
