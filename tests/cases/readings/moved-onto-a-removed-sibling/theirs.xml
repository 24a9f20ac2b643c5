<b><admins><u>ann</u></admins><owners><u>cy</u></owners></b>
