/** One message to many receivers. */
package io.bchan.contracts.broadcast;
