/** What ChannelBuilder picks, and what its dropping and weighted channels add to the contract. */
package io.bchan.contracts.builder;
