/** What every channel promises, one topic to an interface. */
package io.bchan.contracts.channel;
