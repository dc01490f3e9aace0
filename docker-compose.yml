# GASNOVA_API_KEYS=your-key docker compose up --build --scale worker=4

x-gasnova: &gasnova
  build: .
  init: true
  restart: unless-stopped
  # More than --drain-seconds, so that solves under way can finish.
  stop_grace_period: 30s
  depends_on:
    redis:
      condition: service_healthy

services:
  api:
    <<: *gasnova
    command: [serve, --workers, '0']
    environment:
      GASNOVA_REDIS: redis://redis:6379
      GASNOVA_API_KEYS: ${GASNOVA_API_KEYS:?set it to the bearer tokens, separated by commas}
      GASNOVA_NAMED_KEYS: ${GASNOVA_NAMED_KEYS:-}
    ports:
      - '${GASNOVA_PORT:-8080}:8080'

  worker:
    <<: *gasnova
    command: [worker, --workers, '1']
    environment:
      GASNOVA_REDIS: redis://redis:6379
    deploy:
      replicas: 2
    # The image's check asks the HTTP port, and a worker has none.
    healthcheck:
      disable: true

  redis:
    image: redis:7-alpine
    command: [redis-server, --appendonly, 'yes', --maxmemory-policy, noeviction]
    restart: unless-stopped
    volumes:
      - redis-data:/data
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 5s
      timeout: 3s
      retries: 60

volumes:
  redis-data:
