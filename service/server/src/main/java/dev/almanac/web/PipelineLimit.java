package dev.almanac.web;

import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpStatusClass;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.util.ReferenceCountUtil;
import io.vertx.core.http.HttpVersion;
import io.vertx.core.net.impl.ConnectionBase;
import io.vertx.ext.web.Router;

/**
 * Closes an HTTP/1 connection that sends too many requests ahead of their answers. Vert.x would
 * queue them all, before any is charged to an allowance.
 */
public final class PipelineLimit extends ChannelDuplexHandler {
  private static final int MAX_UNANSWERED = 32;

  // It joins a connection during the first request.
  private int unanswered = 1;

  private PipelineLimit() {}

  public static void mountOn(Router router) {
    router
        .route()
        .order(Integer.MIN_VALUE)
        .handler(
            exchange -> {
              if (exchange.request().version() != HttpVersion.HTTP_2) {
                var vertx =
                    ((ConnectionBase) exchange.request().connection()).channelHandlerContext();
                if (!vertx.isRemoved() && vertx.pipeline().get(PipelineLimit.class) == null) {
                  vertx.pipeline().addBefore(vertx.name(), null, new PipelineLimit());
                }
              }
              exchange.next();
            });
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    if (message instanceof HttpRequest) {
      unanswered++;
    }
    if (unanswered > MAX_UNANSWERED || !context.channel().isOpen()) {
      ReferenceCountUtil.release(message);
      var unused = context.close();
    } else {
      context.fireChannelRead(message);
    }
  }

  /** An answer counts once it has left, so that a caller cannot pile them up by not reading. */
  @Override
  public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
    boolean isInterim =
        message instanceof HttpResponse response
            && response.status().codeClass() == HttpStatusClass.INFORMATIONAL;
    var unused =
        context.write(
            message,
            message instanceof LastHttpContent && !isInterim
                ? promise.unvoid().addListener(written -> unanswered--)
                : promise);
  }
}
