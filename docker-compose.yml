services:
  querent:
    build: .
    init: true
    restart: unless-stopped
    stop_grace_period: 45s
    ports:
      - "127.0.0.1:8080:8080"
    environment:
      SPRING_DATASOURCE_URL: jdbc:postgresql://database:5432/querent
      SPRING_DATASOURCE_USERNAME: querent
      SPRING_DATASOURCE_PASSWORD: ${QUERENT_DATABASE_PASSWORD:?set a password for PostgreSQL}
      QUERENT_ADMIN_TOKEN: ${QUERENT_ADMIN_TOKEN:?set the token of the admin}
      # Passed on only if they are set.
      QUERENT_SECRET_KEY:
      QUERENT_PUBLIC_URL:
      QUERENT_OUTGOING_ALLOW:
      QUERENT_CORS_ORIGINS:
      QUERENT_RESTORE:
      QUERENT_LIMITS_UPLOAD_SIZE:
      QUERENT_LIMITS_DECOMPRESSED_SIZE:
      QUERENT_LIMITS_BODY_SIZE:
      QUERENT_LIMITS_JSON_SIZE:
      QUERENT_LIMITS_ROWS:
      QUERENT_LIMITS_COLUMNS:
      QUERENT_LIMITS_CELL_LENGTH:
      QUERENT_LIMITS_JSON_DEPTH:
      QUERENT_LIMITS_LABELS_PER_REQUEST:
      QUERENT_LIMITS_QUEUED_JOBS:
      QUERENT_LIMITS_REQUESTS_PER_MINUTE:
    volumes:
      - querent:/data
      # For QUERENT_RESTORE=/backups/backup.zip
      - ./backups:/backups:ro
    depends_on:
      database:
        condition: service_healthy

  database:
    image: postgres:17
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_DB: querent
      POSTGRES_USER: querent
      POSTGRES_PASSWORD: ${QUERENT_DATABASE_PASSWORD:?set a password for PostgreSQL}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, which is off while the image sets up a new database.
      test: ["CMD", "pg_isready", "-h", "127.0.0.1", "-U", "querent"]
      interval: 5s
      retries: 30

volumes:
  querent:
  database:
