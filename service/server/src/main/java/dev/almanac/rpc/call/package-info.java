/** What every call goes through: its revision, page, cache, thread and errors. */
package dev.almanac.rpc.call;
