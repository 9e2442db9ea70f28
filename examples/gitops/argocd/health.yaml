# A patch for Argo CD's ConfigMap. Only this older key takes a wildcard; if you already use it, add
# the entry to yours.
apiVersion: v1
kind: ConfigMap
metadata:
  name: argocd-cm
  namespace: argocd
data:
  resource.customizations: |
    "lightsplit.dev/*":
      health.lua: |
        if obj.metadata.deletionTimestamp ~= nil then
          return {status = "Progressing", message = "Being deleted"}
        end
        if obj.status == nil or obj.status.observedGeneration ~= obj.metadata.generation then
          return {status = "Progressing", message = "Waiting for the operator"}
        end

        local conditions = {}
        for _, condition in ipairs(obj.status.conditions or {}) do
          conditions[condition.type] = condition
        end
        local function holds(name)
          return conditions[name] ~= nil and conditions[name].status == "True"
        end
        local function health(status, name)
          local condition = conditions[name] or {}
          return {status = status, message = condition.message or "Waiting for the operator"}
        end

        if holds("Stalled") then
          return health("Degraded", "Stalled")
        elseif holds("Reconciling") then
          return health("Progressing", "Reconciling")
        elseif not holds("Ready") then
          return health("Progressing", "Ready")
        elseif conditions.Ready.reason == "Suspended" or conditions.Ready.reason == "AwaitingApproval" then
          return health("Suspended", "Ready")
        end
        return health("Healthy", "Ready")
