/** What the lock and its conditions promise, with the JDK's fair lock as a control. */
package io.bchan.contracts.lock;
