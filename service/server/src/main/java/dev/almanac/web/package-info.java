/** The read-only web page: rendered by the server, with no script and nothing from outside. */
package dev.almanac.web;
