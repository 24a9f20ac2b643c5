<c><sep>;</sep></c>
