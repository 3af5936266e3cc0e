# The image of `offprint serve`. docs/hosting.md has the recipe.
FROM node:24-slim

WORKDIR /opt/offprint
COPY package.json package-lock.json ./
RUN npm ci --omit=dev --ignore-scripts --no-audit --no-fund
COPY api api
COPY bin bin
COPY generator generator
COPY site site
RUN ln -s /opt/offprint/bin/offprint.js /usr/local/bin/offprint
RUN install -d -o node -g node /blog

# The config, the cache, the built site and the subscribers are all here.
VOLUME /blog
WORKDIR /blog
USER node
EXPOSE 4321

# The server listens once its first build is done, which for a large blog takes minutes.
HEALTHCHECK --interval=30s --start-period=10m CMD ["node", "-e", "fetch('http://127.0.0.1:4321/healthz').then((reply) => process.exit(reply.ok ? 0 : 1), () => process.exit(1))"]
CMD ["offprint", "serve", "--host", "0.0.0.0"]
