<users>
<user><login>ann</login><shell>sh</shell></user>
<user><login>bob</login><shell>sh</shell></user>
<user><login>cy</login><shell>sh</shell></user>
<user><login>di</login><shell>sh</shell></user>
</users>
